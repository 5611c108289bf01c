import type { Command } from 'commander';

export function addLopa(_program: Command): void {}
