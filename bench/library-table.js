// A lending library's app, with the shapes that large apps' tables have: many plain pages with long names, deep
// settings, and few kinds of object, each with many pages under string IDs.

const pages = (start, names) => names.split(" ").map((name) => `${start}/${name}`);

export const libraryPaths = [
  "/",
  ...pages("", "about search shelves loans holds fines events branches reading-lists reading-challenge new-this-week"),
  ...pages("", "books-by-authors-you-follow books-by-authors-you-borrowed staff-picks library-card terms-of-use"),
  ...pages("/inbox", "reminders overdue-notices settings"),
  ...pages("/settings", "language appearance accessibility account family-members saved-searches offline-downloads"),
  ...pages("/settings/account", "change-pin close export-history"),
  ...pages("/settings/reminders", "due-soon hold-ready new-by-author event-starting weekly-digest"),
  ...pages("/help", "borrowing renewing lost-cards accessibility-statement"),
  "/book/:bookId",
  ...pages("/book/:bookId", "editions reviews similar-titles availability place-hold"),
  "/book/:bookId/review/:reviewId",
  "/book/:bookId/copy/:barcode/location",
  "/book-series/:seriesId",
  "/author/:authorId",
  ...pages("/author/:authorId", "books series interviews events followers"),
  "/author/:authorId/interview/:interviewId",
  "/reader/:handle",
  ...pages("/reader/:handle", "shelves reviews followers following mutual-friends search"),
  "/reader/:handle/shelf/:shelfId",
  "/reader/:handle/note/:noteId",
  ...pages("/reader/:handle/note/:noteId", "liked-by shared-by replies"),
  "/reader/:handle/club/:clubId",
  "/reader/:handle/club/:clubId/members",
  "/branch/:branchSlug",
  ...pages("/branch/:branchSlug", "opening-hours study-rooms events"),
  "/branch-events/:citySlug/:season",
  "/event/:eventId",
  ...pages("/event/:eventId", "register directions"),
  "/event/:eventId/ticket/:ticketId",
  "/inbox/message/:sender/:messageId",
  "/subject/:subject",
];
