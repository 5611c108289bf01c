export { InputError, ModelError } from './common/errors.ts';
