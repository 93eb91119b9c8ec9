import { evidenceFold } from './evidence-fold.ts';
import { positionsFold } from './positions-fold.ts';

export const FOLDS = [evidenceFold, positionsFold];
