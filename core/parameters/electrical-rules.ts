// Published: da Rocha, Rodrigues and Gazzana (2023), Fire Safety Journal 139, 103817, Tables 3 and 8.
// As printed, the rules do not give the paper's own results. The four corrections are inferred from its Tables 6 and 9.

import type { Rule } from '../methods/petri-net/net.ts';

/** Inputs carry weights, and outputs certainties. */
export const ELECTRICAL_RULES: Rule[] = [
  { id: 'R1', inputs: { p01: 0.5 }, outputs: { p04: 0.5, p05: 0.25, p22: 0.5 } },
  { id: 'R2', inputs: { p02: 0.5 }, outputs: { p05: 0.25, p22: 0.5 } },
  { id: 'R3', inputs: { p03: 1 }, outputs: { p06: 1 } }, // Corrected: the weight is printed as 0.5.
  { id: 'R4', inputs: { p04: 1 }, outputs: { p08: 1 } },
  { id: 'R5', inputs: { p05: 1 }, outputs: { p06: 1 } },
  { id: 'R6', inputs: { p06: 0.5, p08: 0.5 }, outputs: { p19: 1 } },
  { id: 'R7', inputs: { p07: 1 }, outputs: { p08: 0.75 } },
  { id: 'R8', inputs: { p09: 1 }, outputs: { p10: 0.75 } },
  { id: 'R9', inputs: { p10: 1 }, outputs: { p11: 1 } },
  { id: 'R10', inputs: { p12: 1 }, outputs: { p13: 1 } },
  { id: 'R11', inputs: { p13: 1 }, outputs: { p19: 0.75 } },
  { id: 'R12', inputs: { p14: 1 }, outputs: { p15: 0.25, p17: 0.25 } },
  { id: 'R13', inputs: { p16: 1 }, outputs: { p17: 0.5 } },
  { id: 'R14', inputs: { p15: 1 }, outputs: { p19: 0.25 } },
  { id: 'R15', inputs: { p17: 1 }, outputs: { p19: 1 } },
  { id: 'R16', inputs: { p11: 1 }, outputs: { p19: 1 } },
  { id: 'R17', inputs: { p18: 1 }, outputs: { p19: 0.5 } },
  { id: 'R18', inputs: { p20: 0.5 }, outputs: { p22: 0.75 } },
  { id: 'R19', inputs: { p21: 0.5 }, outputs: { p22: 1 } },
  { id: 'R20', inputs: { p24: 0.5 }, outputs: { p25: 0.25, p44: 0.25 } },
  { id: 'R21', inputs: { p25: 1 }, outputs: { p26: 0.75 } },
  { id: 'R22', inputs: { p22: 1 }, outputs: { p26: 0.5, p28: 1 } },
  { id: 'R23', inputs: { p23: 0.5 }, outputs: { p29: 1 } },
  { id: 'R24', inputs: { p28: 1 }, outputs: { p30: 0.25 } },
  { id: 'R25', inputs: { p26: 1 }, outputs: { p27: 1 } },
  { id: 'R26', inputs: { p27: 1 }, outputs: { p30: 1 } },
  { id: 'R27', inputs: { p38: 1 }, outputs: { p32: 1 } },
  { id: 'R28', inputs: { p30: 1 }, outputs: { p32: 1, p39: 0.75 } },
  { id: 'R29', inputs: { p31: 1 }, outputs: { p32: 0.5 } },
  { id: 'R30', inputs: { p32: 1 }, outputs: { p33: 0.75 } },
  { id: 'R31', inputs: { p34: 0.5 }, outputs: { p35: 0.5 } },
  { id: 'R32', inputs: { p35: 1 }, outputs: { p36: 1 } },
  { id: 'R33', inputs: { p36: 1 }, outputs: { p37: 0.5 } },
  { id: 'R34', inputs: { p37: 1 }, outputs: { p38: 0.5 } }, // Corrected: printed as p37 to p37.
  { id: 'R35', inputs: { p33: 1 }, outputs: { p57: 1 } },
  { id: 'R36', inputs: { p38: 1 }, outputs: { p40: 0.75 } },
  { id: 'R37', inputs: { p29: 1 }, outputs: { p38: 0.5 } }, // Corrected: printed as p38 to p40.
  { id: 'R38', inputs: { p19: 1 }, outputs: { p39: 1 } },
  { id: 'R39', inputs: { p33: 1 }, outputs: { p39: 1 } },
  { id: 'R40', inputs: { p39: 1 }, outputs: { p40: 0.75 } },
  { id: 'R41', inputs: { p39: 1 }, outputs: { p41: 0.5 } },
  { id: 'R42', inputs: { p39: 1 }, outputs: { p42: 1 } },
  { id: 'R43', inputs: { p43: 0.5 }, outputs: { p44: 0.25 } },
  { id: 'R44', inputs: { p44: 1 }, outputs: { p50: 0.5, p51: 1 } },
  { id: 'R45', inputs: { p42: 1 }, outputs: { p41: 0.75, p51: 1 } },
  { id: 'R46', inputs: { p50: 1 }, outputs: { p49: 0.25 } },
  { id: 'R47', inputs: { p51: 1 }, outputs: { p52: 1 } },
  { id: 'R48', inputs: { p46: 0.5 }, outputs: { p47: 0.25 } },
  { id: 'R49', inputs: { p45: 0.5 }, outputs: { p47: 0.25 } },
  { id: 'R50', inputs: { p47: 1 }, outputs: { p48: 0.75 } },
  { id: 'R51', inputs: { p48: 1 }, outputs: { p49: 1 } },
  { id: 'R52', inputs: { p40: 1 }, outputs: { p52: 1, p41: 0.75 } },
  { id: 'R53', inputs: { p52: 1 }, outputs: { p53: 1 } },
  { id: 'R54', inputs: { p53: 1 }, outputs: { p54: 0.75 } },
  { id: 'R55', inputs: { p54: 1 }, outputs: { p57: 0.5 } },
  { id: 'R56', inputs: { p06: 0.5, p49: 0.5 }, outputs: { p55: 1 } },
  { id: 'R57', inputs: { p55: 1 }, outputs: { p58: 0.75 } }, // Corrected: the certainty is printed as 1.
  { id: 'R58', inputs: { p45: 1 }, outputs: { p56: 0.25 } },
  { id: 'R59', inputs: { p41: 1 }, outputs: { p58: 0.75 } },
  { id: 'R60', inputs: { p58: 1 }, outputs: { p60: 0.75 } },
  { id: 'R61', inputs: { p57: 1 }, outputs: { p60: 1 } },
  { id: 'R62', inputs: { p47: 1 }, outputs: { p56: 0.5 } },
  { id: 'R63', inputs: { p56: 1 }, outputs: { p59: 0.5 } },
  { id: 'R64', inputs: { p59: 1 }, outputs: { p60: 1 } },
];

/** The certainties that an arc fault detection device leaves to the rules for arcing. */
export const AFDD_CERTAINTIES = { R25: 0.25, R34: 0, R37: 0 };
