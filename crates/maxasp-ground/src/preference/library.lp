% What users' preference programs see of asprin's library. The relations of its types are inputs.

required(P,better) :- optimize(P).

__maxasp_relation(0,better; 1,bettereq; 2,eq; 3,worseeq; 4,worse).
{ __maxasp_input(I,N) } :- __maxasp_native(P,_), __maxasp_statement(I,P), __maxasp_relation(N,_).
#show __maxasp_report_input(I,N) : __maxasp_input(I,N).

better(P)   :- __maxasp_input(I,0), __maxasp_statement(I,P), required(P,better).
bettereq(P) :- __maxasp_input(I,1), __maxasp_statement(I,P), required(P,bettereq).
eq(P)       :- __maxasp_input(I,2), __maxasp_statement(I,P), required(P,eq).
worseeq(P)  :- __maxasp_input(I,3), __maxasp_statement(I,P), required(P,worseeq).
worse(P)    :- __maxasp_input(I,4), __maxasp_statement(I,P), required(P,worse).
unc(P) :- __maxasp_native(P,T), __maxasp_self(T,unc,_), required(P,unc),
          not bettereq(P), not worseeq(P).

% For its relation R, a statement of type T requires the relation S of itself,
required(P,S) :- required(P,R), __maxasp_native(P,T), __maxasp_self(T,R,S).
__maxasp_self((and;lexico;neg;poset;clingo_minimize;cp), bettereq, (better;eq)).
__maxasp_self((and;lexico;neg;poset;clingo_minimize;cp), worseeq, (worse;eq)).
__maxasp_self(cp, (better;worse), eq).
__maxasp_self((subset;superset;maxmin;minmax), eq, (bettereq;worseeq)).
__maxasp_self((and;lexico;neg;pareto;poset;subset;superset), unc, (bettereq;worseeq)).

% of its parts,
required(Q,S) :- required(P,R), __maxasp_native(P,T), __maxasp_parts(T,R,S), __maxasp_part(P,Q).
__maxasp_parts(T,R,R) :- T = (and;lexico;pareto), R = (better;eq;worse).
__maxasp_parts(pareto,R,R) :- R = (bettereq;worseeq).
__maxasp_parts(neg,better,worse; neg,eq,eq; neg,worse,better).

% and of its parts if there are several.
required(Q,S) :- required(P,R), __maxasp_native(P,T), __maxasp_several(T,R,S), __maxasp_part(P,Q),
                 #count { O : __maxasp_part(P,O) } > 1.
__maxasp_several(lexico,(better;worse),eq).
__maxasp_several(pareto,better,bettereq; pareto,worse,worseeq).

__maxasp_part(P,Q) :- preference(P,_,_,name(Q),_).

#show __maxasp_report_restriction(I,R) : error_type(T,R), preference(P,T), __maxasp_statement(I,P).
#defined __maxasp_native/2. #defined error_type/2.
