import type { Room } from './rooms.ts';

/** The view factor between two facing rectangles of a room's plan, `gap` apart (Siegel and Howell's formula). */
export function parallelViewFactor({ width, length }: Room, gap: number): number {
  const x = width / gap;
  const y = length / gap;
  const xRoot = Math.sqrt(1 + x * x);
  const yRoot = Math.sqrt(1 + y * y);
  const braces =
    Math.log((xRoot * yRoot) / Math.sqrt(1 + x * x + y * y)) +
    x * (yRoot * Math.atan(x / yRoot) - Math.atan(x)) +
    y * (xRoot * Math.atan(y / xRoot) - Math.atan(y));
  return (2 * braces) / (Math.PI * x * y);
}

/** The solid angle of a rectangle seen from `gap` above one of its corners. */
function cornerAngle(across: number, along: number, gap: number): number {
  return Math.atan2(across * along, gap * Math.sqrt(across * across + along * along + gap * gap));
}

/** The share of a point source's radiation that crosses the room's plan at `gap` above or below it. */
export function pointViewFactor({ width, length }: Room, x: number, y: number, gap: number): number {
  const angle =
    cornerAngle(x, y, gap) +
    cornerAngle(width - x, y, gap) +
    cornerAngle(x, length - y, gap) +
    cornerAngle(width - x, length - y, gap);
  return angle / (4 * Math.PI);
}
