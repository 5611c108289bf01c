import project from '../../package.json' with { type: 'json' };

export const ENGINE_VERSION = project.version;
