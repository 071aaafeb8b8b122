// A file that is not in Unicode does not say which code page it is in. It is read as Windows-1252, and that reading is
// believed only where it gives words of a Western European language: Иван in Windows-1251 would read as Èâàí.
import { Buffer, isUtf8 } from "node:buffer";
import { plainBytes } from "../../core/system/text.ts";

export const SAVE_AS_UTF8 = 'Save the file as UTF-8 (in Excel: "CSV UTF-8").';

/** German and Swedish, Danish and Norwegian, French, Spanish, Portuguese, and Italian, which accents only a last letter. */
const WESTERN_WORD =
  /^(?:[a-zäöüßåé]+|[a-zæøåé]+|[a-zàâçéèêëîïôùûüÿœ]+|[a-záéíóúñü]+|[a-záâãàçéêíóôõú]+|[a-z]+[ìò])$/;

function looksWestern(text: string): boolean {
  const words = text.toLowerCase().split(/(?:(?![a-z])[\p{ASCII}\xa0‘’“”´–—])+/u);
  return words.every((word) =>
    /^[a-z]*$/.test(word) || (WESTERN_WORD.test(word) && /[a-z]/.test(word) && !/[^a-z]{3}/.test(word))
  );
}

/** Gives what tells whether a piece of this file's text may have been read in the wrong code page. */
export function doubtIn(bytes: Uint8Array): (text: string) => boolean {
  const isUnicode = isUtf8(plainBytes(Buffer.from(bytes)));
  return (text) => !isUnicode && !looksWestern(text);
}

/** A program that saves a letter which its code page lacks writes a question mark, or the replacement character. */
export function hasLostLetters(text: string): boolean {
  return /\ufffd|\?[?\p{L}]|^\?|\s\?/u.test(text);
}
