import type { Command } from 'commander';

export function addBayes(_program: Command): void {}
