module Entries exposing (detail, detailId, rowId, table)

import Api.Types as Types exposing (Entry)
import Dict
import Html exposing (Html, button, dd, div, dl, dt, h2, p, pre, section, span, td, text, th, thead, time, tr)
import Html.Attributes exposing (attribute, class, id, tabindex)
import Html.Events exposing (on, onClick)
import Html.Keyed
import Json.Decode as Decode
import Json.Encode as Encode
import Remote exposing (Remote(..))


rowId : String -> String
rowId entryId =
    "entry-" ++ entryId


detailId : String
detailId =
    "detail"


table : (String -> msg) -> Maybe String -> List Entry -> Html msg
table open selected entries =
    Html.table []
        [ thead [] [ tr [] (List.map (\title -> th [] [ text title ]) [ "Time", "Severity", "Message" ]) ]
        , Html.Keyed.node "tbody" [] (List.map (\entry -> ( entry.id, row open (selected == Just entry.id) entry )) entries)
        ]


row : (String -> msg) -> Bool -> Entry -> Html msg
row open isSelected entry =
    let
        severity =
            Types.severityToString entry.severity

        message =
            if String.isEmpty entry.message then
                "(no message)"

            else
                String.left 300 entry.message
    in
    tr []
        [ td [] [ time [] [ text (String.replace "T" " " entry.timestamp) ] ]
        , td [] [ span [ class "severity", class severity ] [ text severity ] ]
        , td []
            [ button
                [ id (rowId entry.id), attribute "aria-pressed" (Encode.encode 0 (Encode.bool isSelected)), onClick (open entry.id) ]
                [ text message ]
            ]
        ]


detail : msg -> Remote Entry -> Html msg
detail close remote =
    let
        onEscape key =
            if key == "Escape" then
                Decode.succeed close

            else
                Decode.fail "Another key"
    in
    section
        [ class "card stack", id detailId, attribute "aria-label" "Entry", tabindex -1, on "keydown" (Decode.field "key" Decode.string |> Decode.andThen onEscape) ]
        [ div [ class "row" ] [ h2 [] [ text "Entry" ], button [ onClick close ] [ text "Close" ] ]
        , case remote of
            Loading ->
                p [ class "quiet" ] [ text "Loading…" ]

            Failed reason ->
                p [ class "error", attribute "role" "alert" ] [ text reason ]

            Loaded entry ->
                fields entry
        ]


fields : Entry -> Html msg
fields entry =
    let
        attributes =
            Encode.encode 2 (Encode.dict identity identity (Maybe.withDefault Dict.empty entry.attributes))
    in
    [ ( "Message", text entry.message )
    , ( "Time", text entry.timestamp )
    , ( "Severity", text (Types.severityToString entry.severity) )
    , ( "Id", text entry.id )
    , ( "Attributes", pre [] [ text attributes ] )
    ]
        |> List.concatMap (\( name, value ) -> [ dt [] [ text name ], dd [] [ value ] ])
        |> dl []
