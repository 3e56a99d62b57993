export type Theme = 'system' | 'light' | 'dark'

const KEY = 'sotto.theme'

export const savedTheme = (): Theme =>
  (['light', 'dark'] as const).find((theme) => theme === localStorage.getItem(KEY)) ?? 'system'

export function applyTheme(theme: Theme): void {
  document.documentElement.dataset.theme = theme
  localStorage.setItem(KEY, theme)
}
