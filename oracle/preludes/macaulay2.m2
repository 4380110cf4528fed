-- Answers one expression a line. The alarm saves a restart after most slow requests.
scan(drop(scriptCommandLine, 1), needsPackage)
load "./canonical.m2"
load "./definitions.m2"
alarmSeconds := value getenv "ORACLE_SECONDS";
while true do (
    requestText := "";
    while #requestText == 0 or last requestText != "\n" do (
        piece := read stdio;
        if #piece == 0 then exit 0;
        requestText = requestText | piece);
    (seconds, answerText) := toSequence elapsedTiming try (
        alarm alarmSeconds;
        "@@value " | show1 value("(" | requestText | ")")) else null;
    alarm 0;
    << (if answerText =!= null then answerText else if seconds >= alarmSeconds then "@@timeout" else "");
    << endl << "@@end" << endl << flush)
