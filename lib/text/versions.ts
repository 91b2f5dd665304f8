/** Whether a version such as `4.8.12` is the given one or later. Text that starts with no number is neither. */
export const isAtLeast = (version: string, least: string): boolean =>
  /^\d/.test(version) && version.localeCompare(least, 'en', { numeric: true }) >= 0;
