/** In the order of the vault's `Role`. */
export const ROLES = ['admin', 'maintainer', 'council', 'treasury'] as const
