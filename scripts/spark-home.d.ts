export function sparkHome(): string;
