/** Whether Apple and Google can fetch an association file from the host. Addresses and local names are out. */
export function isPublicHost(host: string): boolean {
  return /\.[a-z][a-z\d-]*$/i.test(host) && !/\.(localhost|local|localdomain|internal)$/i.test(host);
}
