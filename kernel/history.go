package kernel

import (
	"regexp"
	"slices"
	"strings"

	"socle/algebra"
)

// A process is one session, and remembers no other.
const historySession = 1

type historyEntry struct {
	count  int
	input  string
	output *string
}

type history []historyEntry

type historyRequest struct {
	Access  string `json:"hist_access_type"`
	Output  bool   `json:"output"`
	Session int    `json:"session"`
	Start   int    `json:"start"`
	Stop    int    `json:"stop"`
	N       *int   `json:"n"`
	Pattern string `json:"pattern"`
	Unique  bool   `json:"unique"`
}

func (h *history) add(input string, result *algebra.Display) {
	entry := historyEntry{count: len(*h) + 1, input: input}
	if result != nil {
		text := result.Text // not a pointer into result, which would keep its HTML
		entry.output = &text
	}
	*h = append(*h, entry)
}

func (h *history) answer(r historyRequest) object {
	var found history
	switch r.Access {
	case "range":
		found = slices.DeleteFunc(slices.Clone(*h), func(e historyEntry) bool {
			return r.Session != 0 && r.Session != historySession || e.count < r.Start || r.Stop > 0 && e.count >= r.Stop
		})
	case "search":
		found = h.search(r.Pattern, r.Unique)
	default:
		found = *h
	}
	if r.N != nil && r.Access != "range" {
		found = found[len(found)-min(max(*r.N, 0), len(found)):]
	}
	rows := make([][3]any, len(found))
	for i, e := range found {
		rows[i] = [3]any{historySession, e.count, e.input}
		if r.Output {
			rows[i][2] = [2]any{e.input, e.output}
		}
	}
	return object{"history": rows}
}

// search keeps the latest of equal inputs if unique is set.
func (h *history) search(glob string, unique bool) history {
	if glob == "" {
		glob = "*"
	}
	pattern, err := regexp.Compile("(?s)^" + strings.NewReplacer(`\*`, ".*", `\?`, ".").Replace(regexp.QuoteMeta(glob)) + "$")
	if err != nil {
		return nil
	}
	var found history
	seen := map[string]bool{}
	for _, e := range slices.Backward(*h) {
		if !seen[e.input] && pattern.MatchString(e.input) {
			found = append(found, e)
			seen[e.input] = unique
		}
	}
	slices.Reverse(found)
	return found
}
