import type { Command } from 'commander';

export function addIgnition(_program: Command): void {}
