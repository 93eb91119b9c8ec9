import { openBlob } from '../../engine/input/files/blob.ts';
import { Scanner } from '../scanner.ts';
import { exposeOnce } from './expose-once.ts';

exposeOnce(() => new Scanner(openBlob));
