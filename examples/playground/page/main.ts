// The entry point of the page: connects the controls to the controller.
import { Controller } from './controller.js';
import { byId, onClick } from './dom.js';
import { acceptFiles } from './file-input.js';
import { onOptionsChange } from './options-form.js';
import { FIRST_SAMPLE, offerSamples } from './samples.js';
import { enableTabs } from './tabs.js';

const controller = new Controller();

enableTabs();
acceptFiles((file) => {
  controller.open({ file });
});
offerSamples((sample) => {
  controller.open(sample);
});
onOptionsChange(() => {
  controller.applyOptions();
});
onClick(byId('infer'), () => {
  controller.infer();
});
onClick(byId('run'), () => {
  controller.stopOrRun();
});
onClick(byId('download-clean'), () => {
  controller.download(byId('download-format', HTMLSelectElement).value);
});
onClick(byId('download-rejects'), () => {
  controller.download('rejects');
});

controller.open(FIRST_SAMPLE);
