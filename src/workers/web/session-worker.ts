import { expose } from 'comlink';
import { Session } from '../../session/session.ts';
import { webHost } from './host.ts';

expose(new Session(webHost));
