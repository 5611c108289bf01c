import { render } from 'preact';
import { App } from './app.tsx';
import { takeTokenFromLink } from './service/session.ts';

takeTokenFromLink();
addEventListener('hashchange', takeTokenFromLink);
render(<App />, document.getElementById('console') as HTMLElement);
