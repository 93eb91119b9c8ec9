import { expose } from 'comlink';
import { openBlob } from '../../engine/files/blob.ts';
import { Scanner } from '../scanner.ts';

expose(new Scanner(openBlob));
