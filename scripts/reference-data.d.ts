export function referenceFile(path: string): string;
export const hasReferenceData: boolean;
export const NO_REFERENCE_DATA: string;
