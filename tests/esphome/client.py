"""Home Assistant's own client, on loopback. Each line of standard input is a command, and gets a line back."""

import asyncio
import contextlib
import json
import sys

from aioesphomeapi import APIClient
from aioesphomeapi.core import TimeoutAPIError


async def wait_until_all_is_read(client):
    """A pin is slow on the host platform, so a flood can outlast the client's patience."""
    while True:
        with contextlib.suppress(TimeoutAPIError):
            return await client.device_info()


async def main(port):
    client = APIClient("127.0.0.1", port, None)
    await client.connect(login=True)
    entities, _ = await client.list_entities_services()
    by_name = {entity.name: entity for entity in entities}
    client.subscribe_states(lambda state: None)
    client.subscribe_home_assistant_states(lambda entity, attribute: None)
    print(json.dumps(sorted(by_name)), flush=True)
    while line := await asyncio.to_thread(sys.stdin.readline):
        for name, value in json.loads(line):
            if name in by_name:
                kind = type(by_name[name]).__name__.removesuffix("Info").lower()
                getattr(client, f"{kind}_command")(by_name[name].key, value)
            else:
                client.send_home_assistant_state(name, None, value)
        await wait_until_all_is_read(client)
        print("null", flush=True)
    await client.disconnect()


asyncio.run(main(int(sys.argv[1])))
