module Filter exposing (Filter, apply, none, view)

import Api.Entries exposing (ListEntriesOptions)
import Api.Types as Types exposing (Severity)
import Html exposing (Html, div, input, label, option, select, text)
import Html.Attributes exposing (attribute, class, maxlength, type_)
import Html.Events exposing (onInput)


type alias Filter =
    { text : String, severity : Maybe Severity, from : String, to : String }


none : Filter
none =
    { text = "", severity = Nothing, from = "", to = "" }


apply : Filter -> ListEntriesOptions -> ListEntriesOptions
apply filter options =
    let
        given suffix typed =
            if String.isEmpty typed then
                Nothing

            else
                Just (typed ++ suffix)
    in
    { options | text = given "" filter.text, severity = filter.severity, from = given ":00Z" filter.from, to = given ":00Z" filter.to }


{-| Each message says how to change the filter.
-}
view : Html (Filter -> Filter)
view =
    div [ class "card filters fields", attribute "role" "search" ]
        [ label [] [ text "Text", input [ type_ "search", maxlength 200, onInput (\typed filter -> { filter | text = typed }) ] [] ]
        , label []
            [ text "Severity"
            , select [ onInput (\word filter -> { filter | severity = Types.severityFromString word }) ]
                (option [ attribute "value" "" ] [ text "All" ]
                    :: List.map (\severity -> option [] [ text (Types.severityToString severity) ]) Types.allSeverity
                )
            ]
        , label [] [ text "From (UTC)", input [ type_ "datetime-local", onInput (\typed filter -> { filter | from = typed }) ] [] ]
        , label [] [ text "To (UTC)", input [ type_ "datetime-local", onInput (\typed filter -> { filter | to = typed }) ] [] ]
        ]
