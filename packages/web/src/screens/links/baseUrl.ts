/** Links open in the wallet that made them. */
export const baseUrl: string = location.origin + location.pathname
