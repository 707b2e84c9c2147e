import { Color } from 'three';
import type { Theme } from '../../shell/theme.js';
import { RAMPS } from '../color-scale.js';

const HEX = {
  light: {
    ink: '#394252',
    paper: '#ffffff',
    ground: '#9aa3b2',
    load: '#d9622b',
    heat: '#d62f55',
    drive: '#e9a820',
    spring: '#5f6b7e',
    sensor: '#9a55c9',
    selected: '#2f7bff',
    fault: '#f0323c',
    grid: '#5d6675',
    trail: '#7d62b8',
    sticking: '#161b24',
    slipping: '#f0287d',
  },
  dark: {
    ink: '#d5dae3',
    paper: '#1b1e24',
    ground: '#6b7585',
    load: '#f5884f',
    heat: '#ff6b88',
    drive: '#f0b840',
    spring: '#a3aec0',
    sensor: '#c896ef',
    selected: '#9cc4ff',
    fault: '#ff5158',
    grid: '#9ba4b3',
    trail: '#b9a2ee',
    sticking: '#ffffff',
    slipping: '#ff5c9f',
  },
};

export type Palette = Record<keyof typeof HEX.light, Color>;

const paletteOf = (theme: Theme): Palette =>
  Object.fromEntries(Object.entries(HEX[theme]).map(([name, hex]) => [name, new Color(hex)])) as Palette;

export const PALETTES: Record<Theme, Palette> = { light: paletteOf('light'), dark: paletteOf('dark') };

/** For bodies that have no colour of their own, in turn. */
export const BODY_COLORS = ['#5b8ed6', '#4fae9b', '#d6a453', '#9585cf', '#cf8391', '#86a85c'].map(
  (hex) => new Color(hex),
);

export const RAMP_SHADES = 256;

/** Blends in sRGB, as the legend's CSS gradient does. */
function shadesOf(stops: string[]): Color[] {
  const colors = stops.map((hex) => new Color(hex).convertLinearToSRGB());
  return Array.from({ length: RAMP_SHADES }, (_, shade) => {
    const place = (shade / (RAMP_SHADES - 1)) * (colors.length - 1);
    const stop = Math.min(Math.floor(place), colors.length - 2);
    return new Color().lerpColors(colors[stop], colors[stop + 1], place - stop).convertSRGBToLinear();
  });
}

export const SHADES = { rising: shadesOf(RAMPS.rising), signed: shadesOf(RAMPS.signed) };
