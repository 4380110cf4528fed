-- Answers one expression a line. An error ends the process, which is how its message is seen.
load "./canonical.m2"
while true do (
    answerText := show1 value read "";
    << "@@value " << answerText << endl << "@@end" << endl)
