// The entry point of the page: connects the controls to the controller.
import { copy } from './clipboard.js';
import { Controller } from './controller.js';
import { byId, onClick } from './dom.js';
import { downloadOf, offerFormats } from './views/downloads.js';
import { onEarlier } from './views/earlier.js';
import { acceptFiles } from './file-input.js';
import { onOptionChange } from './views/options-form.js';
import { offerSamples } from './samples.js';
import { save } from './save.js';
import { enableTabs } from './views/tabs.js';

const controller = new Controller();

enableTabs();
acceptFiles((file) => void controller.loadFile(file));
offerSamples(controller.loadSample.bind(controller));
offerFormats(controller.render.bind(controller));
onOptionChange(controller.setOption.bind(controller));
onEarlier({
  use: controller.checkAgainst.bind(controller),
  back: controller.goBack.bind(controller),
  forget: controller.forget.bind(controller),
});

const ACTIONS: Readonly<Record<string, (button: HTMLElement) => unknown>> = {
  infer: controller.inferAgain.bind(controller),
  'start-over': controller.startOver.bind(controller),
  run: controller.stopOrRun.bind(controller),
  'copy-definition': (button) => copy(controller.definition.code, button),
  'copy-command': (button) => copy(byId('command').textContent, button),
  'download-definition': () => {
    save(controller.definition.code, controller.definition.name);
  },
  'download-clean': () => {
    controller.runner.download(downloadOf('clean'));
  },
  'download-rejects': () => {
    controller.runner.download(downloadOf('rejects'));
  },
};
for (const [id, act] of Object.entries(ACTIONS)) onClick(byId(id), () => void act(byId(id)));

controller.restore();
