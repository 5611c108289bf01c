import type { Command } from 'commander';

export function addFaultTree(_program: Command): void {}
