import { expose } from 'comlink';
import { openBlob } from '../../engine/input/files/blob.ts';
import { Scanner } from '../scanner.ts';

expose(new Scanner(openBlob));
