#!/usr/bin/env python3
"""Draws the README's picture from the real program: picture.py PROGRAM OUT.png

Needs `pip install pyte pillow` and the DejaVu fonts.
"""

import fcntl
import os
import pty
import select
import struct
import sys
import termios

import pyte
from PIL import Image, ImageDraw, ImageFont

COLUMNS, ROWS, MARGIN = 110, 34, 12
CELL_WIDTH, CELL_HEIGHT, FONT_SIZE = 12, 23, 20
INK, GROUND = "#dcdcdc", "#16181d"
ARGUMENTS = ["five-variables", "--theme", "dark", "--config", os.devnull]
# To the step where cluster 2 is solved.
KEYS = [b"n"] * 6 + [b" "] * 2


def capture(program):
    screen = pyte.Screen(COLUMNS, ROWS)
    stream = pyte.ByteStream(screen)
    pid, terminal = pty.fork()
    if pid == 0:
        fcntl.ioctl(0, termios.TIOCSWINSZ, struct.pack("4H", ROWS, COLUMNS, 0, 0))
        os.execve(program, [program, *ARGUMENTS], {"TERM": "xterm-256color"})
    for keys in (*KEYS, b"q"):
        while select.select([terminal], [], [], 0.5)[0]:
            stream.feed(os.read(terminal, 1 << 16))
        os.write(terminal, keys)
    os.waitpid(pid, 0)
    return screen


def draw(screen):
    fonts = [ImageFont.truetype(f"DejaVuSansMono{face}.ttf", FONT_SIZE) for face in ("", "-Bold")]
    image = Image.new("RGB", (COLUMNS * CELL_WIDTH + 2 * MARGIN, ROWS * CELL_HEIGHT + 2 * MARGIN), GROUND)
    pen = ImageDraw.Draw(image)
    for row in range(ROWS):
        for column, cell in screen.buffer[row].items():
            x, y = MARGIN + column * CELL_WIDTH, MARGIN + row * CELL_HEIGHT
            ink = INK if cell.fg == "default" else f"#{cell.fg}"
            if cell.reverse:
                pen.rectangle([x, y, x + CELL_WIDTH - 1, y + CELL_HEIGHT - 1], ink)
            # The bold face has no box-drawing signs.
            font = fonts[cell.bold and cell.data.isascii()]
            pen.text((x, y), cell.data, GROUND if cell.reverse else ink, font)
    return image.quantize(128)


if len(sys.argv) != 3:
    sys.exit(__doc__)
draw(capture(sys.argv[1])).save(sys.argv[2], optimize=True)
