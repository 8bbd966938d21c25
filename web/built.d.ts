/** The files to keep at once, and the files and folders to keep when the page first asks for them. */
declare const BUILT_RELEASE: { name: string; upFront: string[]; onFirstUse: string[] } | undefined;
