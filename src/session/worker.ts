import { exposeOnce } from '../workers/web/expose-once.ts';
import { webHost } from '../workers/web/host.ts';
import { Session } from './session.ts';

exposeOnce(() => new Session(webHost));
