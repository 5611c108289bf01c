export const RECURRENCES = ['day', 'week', 'month', 'quarter', 'year'] as const;
