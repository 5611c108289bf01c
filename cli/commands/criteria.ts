import type { Command } from 'commander';

export function addCriteria(_program: Command): void {}
