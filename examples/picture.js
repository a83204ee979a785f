// A small canvas for the examples that draw. Colours are [red, green, blue], each from 0 to 1.
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { PNG } from 'pngjs';

export class Picture {
  constructor(width, height) {
    this.png = new PNG({ width, height });
    this.png.data.fill(255);
  }

  /** Covers a share `opacity` of one pixel. */
  paint(x, y, colour, opacity = 1) {
    const { width, height, data } = this.png;
    if (x < 0 || y < 0 || x >= width || y >= height) return;
    for (let channel = 0; channel < 3; channel++) {
      const at = 4 * (y * width + x) + channel;
      const level = 255 * Math.min(Math.max(colour[channel], 0), 1);
      data[at] = Math.round(data[at] + opacity * (level - data[at]));
    }
  }

  /** A disc with a smooth edge. */
  disc([x, y], radius, colour) {
    for (let row = Math.floor(y - radius - 1); row <= y + radius + 1; row++) {
      for (let column = Math.floor(x - radius - 1); column <= x + radius + 1; column++) {
        const cover = radius + 0.5 - Math.hypot(column - x, row - y);
        if (cover > 0) this.paint(column, row, colour, Math.min(cover, 1));
      }
    }
  }

  save(path) {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, PNG.sync.write(this.png, { colorType: 2 }));
    console.log(`Wrote ${path}`);
  }
}
