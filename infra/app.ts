import { App, Validations } from 'aws-cdk-lib';
import { AwsSolutionsChecks } from 'cdk-nag';
import { readConfiguration } from './configuration.ts';
import { FireriskStack } from './stack.ts';

const app = new App();
const configuration = readConfiguration(app);
new FireriskStack(app, 'Firerisk', configuration);
Validations.of(app).addPlugins(new AwsSolutionsChecks(app));
app.synth();
