% What joins users' preference programs to the two models, and what they report.

{ __maxasp_holds(I,0) } :- __maxasp_formula(I,_).
{ __maxasp_holds(I,1) } :- __maxasp_formula(I,_).
holds(F)  :- __maxasp_holds(I,0), __maxasp_formula(I,F).
holds'(F) :- __maxasp_holds(I,1), __maxasp_formula(I,F).
#show __maxasp_report_holds(I,Model) : __maxasp_holds(I,Model).

% Relations are numbered from better to worse.
#show __maxasp_report_output(I,0) : better(P),   __maxasp_statement(I,P).
#show __maxasp_report_output(I,1) : bettereq(P), __maxasp_statement(I,P).
#show __maxasp_report_output(I,2) : eq(P),       __maxasp_statement(I,P).
#show __maxasp_report_output(I,3) : worseeq(P),  __maxasp_statement(I,P).
#show __maxasp_report_output(I,4) : worse(P),    __maxasp_statement(I,P).

#show __maxasp_report_error(Message) : error(Message).
#show __maxasp_report_warning(Message) : warning(Message).

#defined __maxasp_formula/2. #defined preference/5. #defined required/2.
#defined better/1. #defined bettereq/1. #defined eq/1. #defined worseeq/1. #defined worse/1.
#defined error/1. #defined warning/1.
