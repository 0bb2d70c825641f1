/**
 * Text as people and spreadsheets write it: encodings, numbers, dates and tables. What is ambiguous
 * is refused, with the key that settles it.
 */
@NullMarked
package asianmc.text;

import org.jspecify.annotations.NullMarked;
