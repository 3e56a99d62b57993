/** Providers put API keys in a URL's path, query or user part, so only the host is shown. */
export function hideUrlSecrets(text: string): string {
  return text.replace(
    /\b([a-z]+:\/\/)(?:[^\s/]*@)?([^\s/?#"']+)([^\s"']*)/g,
    (_, scheme, host, rest) => `${scheme}${host}${rest.length > 2 && rest !== '/…)' ? '/…' : rest}`,
  )
}
