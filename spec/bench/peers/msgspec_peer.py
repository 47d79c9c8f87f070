"""msgspec's side of msgspec.js. It reads the orders, and then answers one request a line."""

import json
import platform
import sys
from datetime import datetime
from time import perf_counter_ns
from typing import Literal

import msgspec


# Records without cycles need no tracking by the garbage collector, which is the fastest form.
class Customer(msgspec.Struct, gc=False):
    id: int
    name: str
    email: str
    vip: bool


class Line(msgspec.Struct, gc=False):
    sku: str
    qty: int
    price: float


class Order(msgspec.Struct, gc=False):
    id: int
    createdAt: datetime
    status: Literal["open", "paid", "sent"]
    customer: Customer
    lines: list[Line]


def pieces(whole, size):
    return [whole[at : at + size] for at in range(0, len(whole), size)]


def answer(value):
    print(json.dumps(value), flush=True)


CHUNK = 65_536

# It is not strict, so that it reads an integer from text.
decoder = msgspec.json.Decoder(Order, strict=False)
encoder = msgspec.json.Encoder()
file = json.loads(sys.stdin.buffer.readline()).encode()
chunks = pieces(file, CHUNK)
orders = decoder.decode_lines(file)
batches = pieces(orders, len(orders) // len(chunks))


def encode():
    return map(encoder.encode_lines, batches)


def decode():
    rest = b""
    for chunk in chunks:
        data = rest + chunk
        end = data.rfind(b"\n") + 1
        rest = data[end:]
        yield decoder.decode_lines(memoryview(data)[:end])


def nanoseconds(work):
    start = perf_counter_ns()
    for _ in work():
        pass
    return perf_counter_ns() - start


REQUESTS = {
    "version": lambda: f"msgspec {msgspec.__version__} on Python {platform.python_version()}",
    "output of encode": lambda: b"".join(encode()).decode(),
    "output of decode": lambda: b"".join(map(encoder.encode_lines, decode())).decode(),
    "time of encode": lambda: nanoseconds(encode),
    "time of decode": lambda: nanoseconds(decode),
}

for request in sys.stdin.buffer:
    answer(REQUESTS[json.loads(request)]())
