package kernel

import (
	"unicode/utf8"

	"socle/algebra"
	"socle/protocol"
)

type shutdownRequest struct {
	Restart bool `json:"restart"`
}

type commMessage struct {
	ID string `json:"comm_id"`
}

type codeRequest struct {
	Code   string `json:"code"`
	Cursor *int   `json:"cursor_pos"` // in code points
}

// offset returns the cursor in bytes, clamped to the code.
func (r codeRequest) offset() int {
	if r.Cursor != nil {
		count := 0
		for offset := range r.Code {
			if count >= *r.Cursor {
				return offset
			}
			count++
		}
	}
	return len(r.Code)
}

func kernelInfo() object {
	return object{
		"protocol_version":       protocol.Version,
		"implementation":         "socle",
		"implementation_version": algebra.Version,
		"banner":                 "Socle " + algebra.Version + ": commutative algebra in the Macaulay2 language. Type help to begin.",
		"help_links":             []any{},
		"supported_features":     []any{},
		"debugger":               false,
		"language_info": object{
			"name":           "macaulay2",
			"version":        algebra.Version,
			"mimetype":       "text/x-macaulay2",
			"file_extension": ".m2",
			"pygments_lexer": "macaulay2",
			// JupyterLab takes the named mode if an extension provides it, and else Lua's, which is close.
			"codemirror_mode": object{"name": "macaulay2", "mime": "text/x-lua"},
		},
	}
}

func (k *kernel) complete(r codeRequest) object {
	completions, from, to := k.session.Complete(r.Code, r.offset())
	start, end := utf8.RuneCountInString(r.Code[:from]), utf8.RuneCountInString(r.Code[:to])
	matches, types := make([]string, len(completions)), make([]object, len(completions))
	for i, c := range completions {
		matches[i] = c.Text
		types[i] = object{"start": start, "end": end, "text": c.Text, "type": c.Type}
	}
	return object{
		"matches": matches, "cursor_start": start, "cursor_end": end,
		"metadata": object{"_jupyter_types_experimental": types},
	}
}

func (k *kernel) inspect(r codeRequest) object {
	page, found := k.session.Inspect(r.Code, r.offset())
	if !found {
		return object{"found": false, "data": object{}, "metadata": object{}}
	}
	reply := bundle(page)
	reply["found"] = true
	return reply
}

func (k *kernel) isComplete(r codeRequest) object {
	switch status, indent := k.session.IsComplete(r.Code); status {
	case algebra.Incomplete:
		return object{"status": "incomplete", "indent": indent}
	case algebra.Invalid:
		return object{"status": "invalid"}
	default:
		return object{"status": "complete"}
	}
}
