/** Tiger for Ohm. It is factored so that no phrase is tried twice, and its operators use repetition. */
export const ohmTiger: string = String.raw`
Tiger {
  Program = Exp
  Exp = And ("|" And)*
  And = Comparison ("&" Comparison)*
  Comparison = Sum (comparator Sum)?
  Sum = Product (("+" | "-") Product)*
  Product = Unary (("*" | "/") Unary)*
  Unary = "-" Unary  -- minus
        | Primary
  Primary = name Tail                                        -- named
          | integer
          | string
          | "(" ListOf<Exp, ";"> ")"                         -- sequence
          | kw<"if"> Exp kw<"then"> Exp (kw<"else"> Exp)?    -- if
          | kw<"let"> Decl* kw<"in"> ListOf<Exp, ";"> kw<"end">  -- let
          | kw<"for"> name ":=" Exp kw<"to"> Exp kw<"do"> Exp    -- for
          | kw<"while"> Exp kw<"do"> Exp                     -- while
          | kw<"nil">
          | kw<"break">
  Tail = "(" ListOf<Exp, ","> ")"        -- call
       | "{" ListOf<FieldInit, ","> "}"  -- record
       | Index kw<"of"> Exp              -- array
       | Step* (":=" Exp)?               -- lvalue
  Index = "[" Exp "]"
  Step = Index
       | "." name  -- select
  FieldInit = name "=" Exp
  Decl = kw<"var"> name (":" name)? ":=" Exp                                 -- var
       | kw<"function"> name "(" ListOf<Field, ","> ")" (":" name)? "=" Exp  -- function
       | kw<"type"> name "=" Type                                            -- type
  Type = name
       | "{" ListOf<Field, ","> "}"   -- record
       | kw<"array"> kw<"of"> name    -- array
  Field = name ":" name

  comparator = "=" | "<>" | "<=" | ">=" | "<" | ">"
  kw<word> = word ~nameRest
  keyword = ("array" | "break" | "do" | "else" | "end" | "for" | "function" | "if" | "in" | "let" | "nil" | "of"
          | "then" | "to" | "type" | "var" | "while") ~nameRest
  name = ~keyword ("a".."z" | "A".."Z") nameRest*
  nameRest = "a".."z" | "A".."Z" | "0".."9" | "_"
  integer = digit+
  string = "\"" (escape | ~("\"" | "\\" | "\n" | "\r") any)* "\""
  escape = "\\" ("n" | "t" | "\"" | "\\")  -- named
         | "\\" digit digit digit          -- code
         | "\\^" any                       -- control
         | "\\" ("\x00".." ")+ "\\"        -- gap
  comment = "/*" (comment | ~"*/" any)* "*/"
  space += comment
}`;
