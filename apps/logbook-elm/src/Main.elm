module Main exposing (main)

import Api
import Api.Config
import Api.Entries exposing (GetEntryFailure(..), ListEntriesFailure(..))
import Api.Types exposing (Entry, Page)
import Browser
import Browser.Dom
import Entries
import Filter exposing (Filter)
import Html exposing (Html, aside, button, div, h1, header, main_, nav, p, section, span, text)
import Html.Attributes exposing (attribute, class, disabled)
import Html.Events exposing (onClick)
import Remote exposing (Remote(..))
import Task
import Time
import Upload


{-| `cursors` have led to the page, the last one first.
-}
type alias Query =
    { filter : Filter, cursors : List String }


type alias Model =
    { query : Query, page : Remote Page, selected : Maybe ( String, Remote Entry ), upload : Upload.Model }


type Msg
    = Filtered (Filter -> Filter)
    | Turned (List String)
    | Refreshed
    | GotPage Query (Remote Page)
    | Opened String
    | GotEntry String (Remote Entry)
    | Closed
    | Focused
    | OfUpload Upload.Msg


main : Program () Model Msg
main =
    let
        query =
            { filter = Filter.none, cursors = [] }
    in
    Browser.element
        { init = \_ -> ( { query = query, page = Loading, selected = Nothing, upload = Upload.init }, load query )
        , update = update
        , subscriptions = subscriptions
        , view = view
        }


subscriptions : Model -> Sub Msg
subscriptions model =
    if List.isEmpty model.query.cursors then
        Time.every 2000 (always Refreshed)

    else
        Sub.none


load : Query -> Cmd Msg
load query =
    Api.Entries.listEntries (\options -> Filter.apply query.filter { options | cursor = List.head query.cursors, limit = Just 20 })
        |> Api.withTimeout 10000
        |> Api.send Api.Config.default (GotPage query << Remote.fromResult (\(ListEntriesClientError _ problem) -> problem))


focus : String -> Cmd Msg
focus id =
    Task.attempt (always Focused) (Browser.Dom.focus id)


update : Msg -> Model -> ( Model, Cmd Msg )
update msg model =
    let
        search query =
            ( { model | query = query, page = Loading }, load query )

        -- An answer may come after the reader has moved on.
        onlyIf isCurrent changed =
            if isCurrent then
                ( changed, Cmd.none )

            else
                ( model, Cmd.none )
    in
    case msg of
        Filtered change ->
            search { filter = change model.query.filter, cursors = [] }

        Turned cursors ->
            search { filter = model.query.filter, cursors = cursors }

        Refreshed ->
            ( model, load model.query )

        GotPage query page ->
            onlyIf (query == model.query) { model | page = page }

        Opened id ->
            ( { model | selected = Just ( id, Loading ) }
            , Cmd.batch
                [ focus Entries.detailId
                , Api.Entries.getEntry { id = id }
                    |> Api.send Api.Config.default (GotEntry id << Remote.fromResult (\(GetEntryClientError _ problem) -> problem))
                ]
            )

        GotEntry id entry ->
            onlyIf (selectedId model == Just id) { model | selected = Just ( id, entry ) }

        Closed ->
            ( { model | selected = Nothing }, focus (Entries.rowId (Maybe.withDefault "" (selectedId model))) )

        Focused ->
            ( model, Cmd.none )

        OfUpload inner ->
            let
                ( upload, cmd ) =
                    Upload.update inner model.upload
            in
            ( { model | upload = upload }, Cmd.map OfUpload cmd )


selectedId : Model -> Maybe String
selectedId model =
    Maybe.map Tuple.first model.selected


view : Model -> Html Msg
view model =
    div []
        [ header [] [ h1 [] [ text "Logbook" ], p [ class "quiet" ] [ text "New entries appear by themselves." ] ]
        , main_ []
            [ Html.map Filtered Filter.view
            , section [ class "card", attribute "aria-label" "Entries" ] [ viewPage model, viewPaging model ]
            , aside []
                [ model.selected |> Maybe.map (Tuple.second >> Entries.detail Closed) |> Maybe.withDefault (text "")
                , Html.map OfUpload (Upload.view model.upload)
                ]
            ]
        ]


viewPage : Model -> Html Msg
viewPage model =
    let
        notice words =
            p [ class "notice quiet", attribute "role" "status" ] [ text words ]
    in
    case model.page of
        Loading ->
            notice "Loading…"

        Failed reason ->
            p [ class "notice error", attribute "role" "alert" ] [ text (reason ++ " "), button [ onClick Refreshed ] [ text "Try again" ] ]

        Loaded { entries } ->
            if List.isEmpty entries then
                notice "No entries match."

            else
                Entries.table Opened (selectedId model) entries


viewPaging : Model -> Html Msg
viewPaging { query, page } =
    let
        older =
            case page of
                Loaded { next } ->
                    next |> Maybe.map (\cursor -> [ onClick (Turned (cursor :: query.cursors)) ]) |> Maybe.withDefault [ disabled True ]

                _ ->
                    []
    in
    nav [ class "row", attribute "aria-label" "Pages" ]
        [ button [ disabled (List.isEmpty query.cursors), onClick (Turned (List.drop 1 query.cursors)) ] [ text "Newer" ]
        , span [ class "quiet" ] [ text ("Page " ++ String.fromInt (List.length query.cursors + 1)) ]
        , button older [ text "Older" ]
        ]
