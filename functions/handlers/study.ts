import { stepConsumer } from '../jobs/consumer.ts';

export const handler = stepConsumer('study', async () => {
  throw new Error('No request can make a study job yet');
});
