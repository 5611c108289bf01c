// Published: Al-Rashdi, Muhamad and Rusni, "Development of an electrical fire risk assessment framework for
// residential buildings in Sultanate of Oman", Table 5.

const NONE = 'no_further_action';
const OPTIONAL = 'optional';
const NEXT = 'action_at_next_opportunity';
const NOW = 'immediate_action';

export const PUBLISHED_ACTION_MATRIX = {
  severities: ['minimal', 'low', 'medium', 'high', 'very_high'],
  actions: [NONE, OPTIONAL, NEXT, NOW],
  rows: [
    { frequency_per_year: 1e-1, actions: [OPTIONAL, OPTIONAL, NEXT, NOW, NOW] },
    { frequency_per_year: 1e-2, actions: [OPTIONAL, OPTIONAL, OPTIONAL, NEXT, NOW] },
    { frequency_per_year: 1e-3, actions: [NONE, OPTIONAL, OPTIONAL, OPTIONAL, NEXT] },
    { frequency_per_year: 1e-4, actions: [NONE, NONE, OPTIONAL, OPTIONAL, OPTIONAL] },
    { frequency_per_year: 1e-5, actions: [NONE, NONE, NONE, OPTIONAL, OPTIONAL] },
    { frequency_per_year: 1e-6, actions: [NONE, NONE, NONE, NONE, OPTIONAL] },
  ],
};
