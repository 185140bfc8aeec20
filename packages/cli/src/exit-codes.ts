/** The site has an error. */
export const FAULT = 1;
/** The command line has one. */
export const WRONG_CALL = 2;
