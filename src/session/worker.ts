import { expose } from 'comlink';
import { webHost } from '../workers/web/host.ts';
import { Session } from './session.ts';

expose(new Session(webHost));
