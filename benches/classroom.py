#!/usr/bin/env python3
"""A teacher and 100 followers, each a real OpenSSH client on the loopback interface. Needs `pip install pyte`.

A step's time runs from the teacher's key until the last follower has its frame. The clients and this
script share the machine with the server.
"""

import fcntl
import gc
import os
import pty
import re
import select
import statistics
import struct
import subprocess
import tempfile
import termios
import time

from explorer import END_OF_FRAME, LEFT, RIGHT, Explorer
from harness import shown

FOLLOWERS = 100
SIZES = [(24, 80), (36, 120), (30, 100), (50, 160)]


def megabytes(teacher):
    return int(re.search(r"VmRSS:\s*(\d+)", teacher.status("status"))[1]) / 1024


def join(number, port, key):
    master, slave = pty.openpty()
    fcntl.ioctl(slave, termios.TIOCSWINSZ, struct.pack("4H", *SIZES[number % len(SIZES)], 0, 0))
    options = "StrictHostKeyChecking=no UserKnownHostsFile=/dev/null IdentityAgent=none IdentitiesOnly=yes LogLevel=ERROR"
    command = ["ssh", "-tt", "-F", "/dev/null", "-i", key, "-p", port, *(f"-o{each}" for each in options.split()), f"s{number}@127.0.0.1"]
    return master, subprocess.Popen(command, stdin=slave, stdout=slave, stderr=slave, env={**os.environ, "TERM": "xterm-256color"})


def drain(terminals, patience):
    while ready := select.select(terminals, [], [], patience)[0]:
        for terminal in ready:
            os.read(terminal, 1 << 16)


gc.disable()
with tempfile.TemporaryDirectory() as folder:
    key = f"{folder}/key"
    subprocess.run(["ssh-keygen", "-q", "-t", "ed25519", "-N", "", "-f", key], check=True)
    with Explorer("serve", "timetable", "--listen", "127.0.0.1:0", "--host-key", f"{folder}/host", "--authorized-keys", f"{key}.pub") as teacher:
        teacher.until(lambda: teacher.find(r"ssh -p (\d+)"))
        port, alone = teacher.find(r"ssh -p (\d+)"), megabytes(teacher)
        terminals, clients = zip(*(join(number, port, key) for number in range(FOLLOWERS)))
        teacher.until(lambda: teacher.find(f"({FOLLOWERS} students)"))
        os.write(teacher.terminal, b"\r")
        drain([*terminals, teacher.terminal], 2)
        times = []
        for key in ([RIGHT] * 50 + [LEFT] * 50) * 2:
            waiting, start = dict.fromkeys(terminals, b""), time.perf_counter()
            os.write(teacher.terminal, key.encode())
            while waiting:
                ready = select.select(waiting, [], [], 10)[0]
                assert ready, "a follower got no frame"
                for terminal in ready:
                    waiting[terminal] += os.read(terminal, 1 << 16)
                    if END_OF_FRAME in waiting[terminal]:
                        del waiting[terminal]
            times.append(time.perf_counter() - start)
            drain([*terminals, teacher.terminal], 0.1)
        print(f"{FOLLOWERS} followers: median {shown(statistics.median(times))}, 95th percentile {shown(statistics.quantiles(times, n=20)[18])},",
              f"{(megabytes(teacher) - alone) / FOLLOWERS:.1f} MB each")
        for client in clients:
            client.kill()
